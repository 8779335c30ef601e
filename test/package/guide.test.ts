import { followGuide } from "./guide";

(process.platform === "win32" ? test.skip : test)("the guide's commands, but for dotnet's, do what it says", () => {
  followGuide({ withDotnet: false });
});
