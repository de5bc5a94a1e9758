import { InputError, listNames } from '../../../core/findings.ts';
import { LeapClient, type Patience } from './client.ts';
import { type Region, regionsSchema } from './replies.ts';

export const DEFAULT_REGION = 'na-west-1';
const DEFAULT_METADATA_ENDPOINT = 'https://cloud.dwavesys.com/metadata/v1/';

export interface Directory {
  metadataEndpoint?: string;
  proxy?: string;
}

/** The list is public, so the token is not sent. */
export function listRegions(
  { metadataEndpoint = DEFAULT_METADATA_ENDPOINT, proxy }: Directory,
  patience: Patience,
  signal?: AbortSignal,
): Promise<Region[]> {
  return new LeapClient({ endpoint: metadataEndpoint, proxy }, patience).call({
    path: 'regions/',
    accept: { type: 'metadata.regions', version: '1.0.0' },
    schema: regionsSchema,
    signal,
  });
}

export function endpointOfRegion(regions: Region[], code: string = DEFAULT_REGION): string {
  const region = regions.find((candidate) => candidate.code === code);
  if (region) return region.endpoint;
  const codes = listNames(regions.map((candidate) => candidate.code));
  throw new InputError(`D-Wave has no region "${code}". It offers ${codes}.`);
}
