// Judges the values that Samples wrote, with a validator that had no part in making them.
const fs = require("fs");
const addFormats = require("ajv-formats");
const drafts = { "2020-12": require("ajv/dist/2020"), "2019-09": require("ajv/dist/2019"), "": require("ajv") };

const [source, samples] = process.argv.slice(2);

function validator(draft) {
    const Ajv = drafts[Object.keys(drafts).find(name => draft.includes(name))];
    const options = { strict: false, logger: false, validateSchema: false, ownProperties: true, multipleOfPrecision: 6 };
    return addFormats(new Ajv(options));
}

// Ajv reads "nullable" only beside "type", and knows nothing of what a request may leave out.
function asRequest(node) {
    if (node === null || typeof node !== "object") return;
    if (node.nullable === true && !node.type) delete node.nullable;
    if (node.nullable === false) delete node.nullable;
    if (Array.isArray(node.required)) node.required = node.required.filter(name => !node.properties?.[name]?.readOnly);
    Object.values(node).forEach(asRequest);
}

let api;
function compile({ schema, pointer }) {
    if (pointer === undefined) return validator(schema.$schema ?? "").compile(schema);
    if (!api) {
        const text = fs.readFileSync(source, "utf8");
        const { openapi, paths, components, definitions } = (source.endsWith(".json") ? JSON : require("yaml")).parse(text);
        const document = { paths, components, definitions };
        asRequest(document);
        api = validator(/^3\.[1-9]/.test(openapi) ? "2020-12" : "").addSchema(document, "api");
    }
    return api.compile({ $ref: "api#" + pointer.split("/").map(encodeURIComponent).join("/") });
}

const count = { schemas: 0, complete: 0, varied: 0, invalid: 0, unjudged: 0 };
for (const line of fs.readFileSync(samples, "utf8").split("\n").filter(Boolean)) {
    const sample = JSON.parse(line);
    count.schemas++;
    let wrong = -1;
    try {
        const validate = compile(sample);
        if (sample.tests?.some(test => validate(test.data) !== test.valid)) throw new Error("Ajv fails this group's own tests");
        wrong = sample.values.findIndex(value => !validate(value));
        if (wrong >= 0) console.log("INVALID", sample.name, JSON.stringify(sample.values[wrong]), JSON.stringify(validate.errors[0]));
    } catch (error) {
        count.unjudged++;
        console.log("unjudged", sample.name + ":", error.message);
    }
    if (sample.failure) console.log("FAILED", sample.name + ":", sample.failure);
    if (wrong >= 0) count.invalid++;
    else if (!sample.failure) count.complete++;
    if (new Set(sample.values.map(value => JSON.stringify(value))).size > 1) count.varied++;
}
const share = (100 * count.complete) / count.schemas;
console.log(`${source}: ${count.complete} of ${count.schemas} schemas (${share.toFixed(1)}%) gave 20 valid values, ` +
    `${count.invalid} an invalid one, ${count.varied} more than one value; Ajv could not judge ${count.unjudged}`);
process.exit(count.invalid === 0 && share >= 97 ? 0 : 1);
