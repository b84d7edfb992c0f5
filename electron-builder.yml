appId: org.bidbench.workbench
productName: Bidbench
directories:
  output: release
icon: renderer/public/icon.png
publish: null
# The application is in English, and Chromium's translations are only for its own few words.
electronLanguages: [en]

files:
  - dist/**
  - '!dist/{cli.cjs,library.*,node20.cjs}'
  - migrations/**
  - examples/**
  # Only what the bundles require. The rest serves the command line, and Electron brings its own Node.
  - '!node_modules/!(better-sqlite3|highs|chardet|iconv-lite|safer-buffer|yauzl|pend){,/**}'
  - '!node_modules/better-sqlite3/{deps,src,build}{,/**}'
  - '!node_modules/highs/build/highs.mjs'
  - '!node_modules/**/*.{map,md}'

# better-sqlite3 is Node-API, so the same binaries serve Node and Electron.
npmRebuild: false
asarUnpack:
  - '**/*.node'

electronFuses:
  runAsNode: false
  onlyLoadAppFromAsar: true
  enableNodeOptionsEnvironmentVariable: false
  # Playwright needs this one, so the browser tests get a package of their own.
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses voids the signature, without which Apple silicon will not start the application.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: bidbench
    name: Bidbench project
    description: Bidbench project
    mimeType: application/x-bidbench
    role: Editor

# Each system keeps its own SQLite. A list of exclusions alone would bring in the whole checkout.
win:
  target: nsis
  files:
    - package.json
    - '!node_modules/better-sqlite3/prebuilds/!(win32-${arch}.node)'
nsis:
  oneClick: false
  # File associations need it.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.finance
  files:
    - package.json
    - '!node_modules/better-sqlite3/prebuilds/!(darwin-${arch}.node)'
linux:
  target: AppImage
  category: Science
  syncDesktopName: true
  files:
    - package.json
    - '!node_modules/better-sqlite3/prebuilds/!(linux-${arch}.node)'
# The default runtime needs libfuse2, which Ubuntu has not installed since 22.04. This one is static.
toolsets:
  appimage: 1.0.3
appImage:
  # The default is --no-sandbox. The launcher still adds it where the kernel allows no sandbox.
  executableArgs: []
