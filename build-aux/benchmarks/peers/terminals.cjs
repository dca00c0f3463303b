// The job, for both of the peers that run in Node.
const { writeFileSync } = require('node:fs');

const TYPES = ['IFCSANITARYTERMINALTYPE', 'IFCAIRTERMINALTYPE'];
const OCCURRENCES = ['IFCSANITARYTERMINAL', 'IFCAIRTERMINAL'];
const CANDIDATE = 'IFCFLOWTERMINAL';
const TYPING = 'IFCRELDEFINESBYTYPE';

exports.ENTITIES = [...TYPES, ...OCCURRENCES, CANDIDATE, TYPING];

// idsOf(entity) gives record numbers, read(ids) their attributes, and plain(attribute) its value.
exports.printTerminals = (idsOf, read, plain) => {
  const types = new Set(TYPES.flatMap(idsOf));
  const found = new Set([...types, ...OCCURRENCES.flatMap(idsOf)]);
  const untyped = new Set(idsOf(CANDIDATE));
  for (const [, , , , elements, type] of untyped.size > 0 ? read(idsOf(TYPING)) : []) {
    for (const id of elements.map(plain)) {
      if (untyped.delete(id) && types.has(plain(type))) found.add(id);
    }
  }
  const lines = read([...found, ...untyped]).map(
    ([globalId, , name]) => `${plain(globalId)}\t${JSON.stringify(plain(name))}\n`,
  );
  writeFileSync(1, lines.join(''));
  process.exit(0);
};
