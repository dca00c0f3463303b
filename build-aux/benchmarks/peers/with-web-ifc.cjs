// Lists a model's terminals with web-ifc: read in chunks, raw lines, and no geometry.
const { openSync, readSync } = require('node:fs');
const WebIfc = require('web-ifc');
const { printTerminals } = require('./terminals.cjs');

const api = new WebIfc.IfcAPI();
api.Init().then(() => {
  const file = openSync(process.argv[2]);
  let chunk = Buffer.alloc(0);
  const model = api.OpenModelFromCallback((offset, size) => {
    if (chunk.length < size) chunk = Buffer.allocUnsafe(size);
    return chunk.subarray(0, readSync(file, chunk, 0, size, offset));
  });
  printTerminals(
    (entity) => [...api.GetLineIDsWithType(model, WebIfc[entity])],
    (ids) => api.GetRawLinesData(model, ids).map((line) => line.arguments),
    (attribute) => attribute?.value,
  );
});
