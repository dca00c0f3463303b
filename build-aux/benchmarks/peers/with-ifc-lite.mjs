// Lists a model's terminals with ifc-lite. Its WebAssembly scanner alone, with only the wanted
// records parsed, is faster than its tokenizer and than parseColumnar().
import { readFileSync } from 'node:fs';
import { IfcAPI, initSync } from '@ifc-lite/wasm';
import { EntityExtractor } from './node_modules/@ifc-lite/parser/dist/entity-extractor.js';
import { ENTITIES, printTerminals } from './terminals.cjs';

const EQUALS = '='.charCodeAt(0);
const SPACE = ' '.charCodeAt(0);
const OPEN = '('.charCodeAt(0);

initSync({
  module: readFileSync(new URL('node_modules/@ifc-lite/wasm/pkg/ifc-lite_bg.wasm', import.meta.url)),
});
const bytes = readFileSync(process.argv[2]);
const { ids, starts, lengths } = new IfcAPI().scanEntityIndexShard(bytes, 0, bytes.length);

const wanted = ENTITIES.map((entity) => ({ entity, keyword: Buffer.from(entity), ids: [] }));
const records = new Map();
for (let row = 0; row < ids.length; row++) {
  let at = starts[row];
  while (bytes[at++] !== EQUALS);
  while (bytes[at] === SPACE) at++;
  for (let which = 0; which < wanted.length; which++) {
    const { keyword } = wanted[which];
    if (bytes[at + keyword.length] !== OPEN) continue;
    let same = 0;
    while (same < keyword.length && bytes[at + same] === keyword[same]) same++;
    if (same < keyword.length) continue;
    wanted[which].ids.push(ids[row]);
    records.set(ids[row], { expressId: ids[row], byteOffset: starts[row], byteLength: lengths[row] });
  }
}

const extractor = new EntityExtractor(bytes);
printTerminals(
  (entity) => wanted.find((each) => each.entity === entity).ids,
  (some) => some.map((id) => extractor.extractEntity(records.get(id)).attributes),
  (attribute) => attribute,
);
