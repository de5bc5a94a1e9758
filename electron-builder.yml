appId: org.fairfeeder.app
artifactName: Fairfeeder-${version}-${os}-${arch}.${ext}
icon: resources/icons/icon.png
directories:
  output: dist
  # Not the default `build`, and not `resources`, which would then be left out of the app.
  buildResources: dist/build-resources
publish: null
extraMetadata:
  # Must match `app.setDesktopName`, for the taskbar and the file dialogs on Linux.
  desktopName: org.fairfeeder.app.desktop

files:
  - out/**
  - resources/**
  - LICENSE
  # The command line's own Node. The app has Electron's.
  - '!**/node_modules/node/**'
  - '!**/node_modules/node-{bin-*,linux-*,darwin-*,win-*}/**'
  # Sources, and bundles for browsers.
  - '!**/node_modules/better-sqlite3/{deps,src}/**'
  - '!**/node_modules/exceljs/dist/**'
  - '!**/node_modules/pdfkit/js/pdfkit.standalone.js'
  - '!**/*.map'

# Native modules must be real files. Workers, fonts and WebAssembly are read through Node's `fs`,
# which Electron lets see into the archive, and so stay under its integrity check.
asar:
  smartUnpack: false
asarUnpack:
  - '**/*.node'
# Both native modules use Node-API, so one build serves Node and Electron.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The app keeps no cookies, and this would only make macOS ask for the keychain at every start.
  enableCookieEncryption: false
  # Flipping a fuse breaks the ad hoc signature, without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: fairfeeder
    name: Fairfeeder project
    description: Fairfeeder project
    mimeType: application/x-fairfeeder
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  category: public.app-category.business

linux:
  target: AppImage
  executableName: fairfeeder
  category: Office
  syncDesktopName: true
  # Left out, this defaults to --no-sandbox.
  executableArgs: []
