packages:
  - packages/*

# npm hangs or crashes on pnpm's usual tree of links. A flat tree survives a habitual `npm install`.
nodeLinker: hoisted
