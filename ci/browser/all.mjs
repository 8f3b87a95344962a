// One process, so that one browser and one set of pages serve every test.

import { after } from "node:test";

import "./class.mjs";
import "./looks.mjs";
import "./stepper.mjs";
import { cleanUp } from "./support.mjs";

after(cleanUp);
