import { followGuide } from "./guide";

test("all of the guide's commands do what it says", () => followGuide({ withDotnet: true }), 600_000);
