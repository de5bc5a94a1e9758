/** Hides the developer's own D-Wave account, so that no test can reach the live service with it. */
export const NO_DWAVE_ACCOUNT = {
  DWAVE_API_TOKEN: '',
  DWAVE_CONFIG_FILE: `${import.meta.dirname}/empty.conf`,
  DWAVE_API_REGION: '',
  DWAVE_API_SOLVER: '',
  DWAVE_API_PROXY: '',
  DWAVE_PROFILE: '',
  FAIRFEEDER_KEYCHAIN: 'off',
};
