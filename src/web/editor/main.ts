import { startDrawing } from "./ui/draw.ts";
import { App } from "./views/app.ts";

const app = new App();
startDrawing(() => app.render());
