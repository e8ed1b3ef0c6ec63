// The page imports this first, so that a pane's own styles win over these.
import "@fontsource-variable/inter/wght.css";
import "dockview-react/dist/styles/dockview.css";
import "./theme/tokens.css";
import "./theme/base.css";
import "./ui/controls.css";
import "./ui/overlays.css";
import "./ui/search-list.css";
import "./app/app.css";
