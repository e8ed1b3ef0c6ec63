// Loaded before the app, to keep its window back until Playwright has attached. A launch that attaches in the middle of
// the window's first navigation can wait for ever, and Playwright holds back only an Electron that it found by itself.
const app = require("electron").app;

const ready = app.whenReady();
const attached = require("node:events").once(app, "test-attached");
app.whenReady = () => attached.then(() => ready);
