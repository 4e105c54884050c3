import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { parse } from "yaml";

const read = (name) => parse(readFileSync(`api/${name}`, "utf8"), { maxAliasCount: -1 });

export const openapi = read("openapi.yaml");
export const asyncapi = read("asyncapi.yaml");
export const schemas = read("schemas.yaml");

/** A copy in which no object may have a field that is not described. */
function closed(document) {
  return JSON.parse(JSON.stringify(document), (_, node) =>
    node?.type === "object" && node.properties ? { additionalProperties: false, ...node } : node,
  );
}

const ajv = new Ajv({ strict: false, allErrors: true });
for (const name of ["openapi.yaml", "asyncapi.yaml", "schemas.yaml", "scenario.schema.json"]) {
  ajv.addSchema(closed(read(name)), name);
}

export function fits(reference, value) {
  return ajv.validate(reference, value);
}

export function check(reference, value) {
  if (!fits(reference, value)) {
    throw new Error(
      `${JSON.stringify(value).slice(0, 500)} is no ${reference}: ${ajv.errorsText()}`,
    );
  }
}

/** The reference of the one message of an operation that this is. */
export function checkMessage(operation, message) {
  const fitting = asyncapi.operations[operation].messages
    .map(({ $ref }) => $ref)
    .filter((reference) => fits(`asyncapi.yaml${reference}/payload`, message));
  if (fitting.length !== 1) {
    throw new Error(
      `${JSON.stringify(message).slice(0, 500)} fits ${fitting.length} of ${operation}`,
    );
  }
  return fitting[0];
}
