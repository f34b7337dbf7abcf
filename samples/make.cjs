// Makes the sample files from npm packages. See README.md beside this file.
const fs = require("node:fs");
const path = require("node:path");
const zlib = require("node:zlib");
const cities = require("all-the-cities");
const topojson = require("topojson-client");
const world = require("world-atlas/countries-50m.json");

function write(name, header, rows) {
    const text = [header, ...rows, ""].join("\n");
    fs.writeFileSync(path.join(__dirname, name), name.endsWith(".gz") ? zlib.gzipSync(text) : text);
}

const countries = ("AD AL AT BA BE BG BY CH CZ DE DK EE ES FI FR GB GR HR HU IE IS IT LI LT LU LV MC MD ME MK MT NL NO PL PT RO RS SE "
    + "SI SK SM UA XK").split(" ");
const names = new Intl.DisplayNames("en", { type: "region" });
const rows = cities
    .filter(({ country, population, loc: { coordinates: [lon, lat] } }) =>
        countries.includes(country) && population >= 2000 && lon > -11 && lat > 34 && lat < 61)
    .map(({ country, population, loc: { coordinates: [lon, lat] } }) => [lon.toFixed(3), lat.toFixed(3), names.of(country), population]);
write("europe-towns.csv.gz", "lon,lat,country,population", rows);

// Each country's name in its commonest language.
write("europe-names.csv", "category,text", countries.filter(country => rows.some(row => row[2] === names.of(country))).map(country =>
    [names.of(country), new Intl.DisplayNames(new Intl.Locale(`und-${country}`).maximize(), { type: "region" }).of(country)]));

// Longest first, so that -bach is not taken for -ach.
const endings = ("ach au bach berg beck brück bruck bühl burg büttel by dorf feld furt hagen hausen heim hofen holz horst in ing ingen itz "
    + "kirchen leben ow reuth ried rod rode roth scheid see stadt stedt stein tal um wald walde wang weiler wil").split(" ")
    .sort((first, second) => second.length - first.length);
write("town-endings.csv.gz", "lon,lat,ending", cities.filter(({ country }) => ["DE", "AT", "CH", "LI"].includes(country)).flatMap(town => {
    const ending = endings.find(ending => town.name.split(/ (?:an|am|im|in|bei|ob|vor|auf|unter) | ?[(/]/)[0].endsWith(ending));
    return ending ? [[...town.loc.coordinates.map(degrees => degrees.toFixed(3)), "-" + ending]] : [];
}));

const codes = fs.readFileSync(path.join(path.dirname(require.resolve("all-the-cities")), "../vega-datasets/data/zipcodes.csv"), "utf8");
write("us-zip-codes.csv.gz", "lon,lat,state", codes.trim().split(/\r?\n/).slice(1).map(line => line.split(","))
    .map(([, lat, lon, , state]) => [(+lon).toFixed(3), (+lat).toFixed(3), state]));

// Each run of coast or border near Europe becomes one line.
const lines = [];
for (const line of topojson.mesh(world, world.objects.countries).coordinates) {
    lines.push([]);
    for (const [lon, lat] of line) {
        if (lon > -35 && lon < 65 && lat > 27 && lat < 68) {
            lines.at(-1).push([+lon.toFixed(2), +lat.toFixed(2)]);
        } else {
            lines.push([]);
        }
    }
}

const geometry = { type: "MultiLineString", coordinates: lines.filter(line => line.length > 1) };
fs.writeFileSync(
    path.join(__dirname, "europe-borders.geojson"),
    JSON.stringify({ type: "FeatureCollection", features: [{ type: "Feature", properties: {}, geometry }] }) + "\n");
