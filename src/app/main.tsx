import "./ui/styles.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { watchForInstallOffer } from "./pwa/install.ts";
import { watchForUpdates } from "./pwa/updates.ts";
import { start } from "./session/session.ts";

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no #root.");

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

void start();
watchForInstallOffer();
if (import.meta.env.PROD) void watchForUpdates();
