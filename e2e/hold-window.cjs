// Loaded before the app, to keep its window back until Playwright has attached. A launch that attaches in the middle of
// the window's first navigation can wait for ever, and Playwright holds back only an Electron that it found by itself.
const { app } = require("electron");

const ready = app.whenReady();
const attached = new Promise((resolve) => app.once("test-attached", resolve));
app.whenReady = () => attached.then(() => ready);
