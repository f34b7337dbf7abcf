// Starts the page. Script.targets joins the modules into one scope, so each import is one line and no two modules share a name.
import { startAbout } from './about.js';
import { startControls } from './controls.js';
import { data } from './data.js';
import { byId } from './dom.js';
import { startGestures } from './gestures.js';
import { startHighlight } from './highlight.js';
import { startKeys } from './keys.js';
import { startLayers } from './layers.js';
import { startList } from './list.js';
import { startPanel } from './panel.js';
import { startPlane } from './plane.js';
import { measureWindow, showScale } from './view.js';

startLayers();
startHighlight();
startPlane();
startAbout();
startControls();
startList();
startGestures();
startKeys();

// This comes last, as it measures the room that the rest has left for the map.
startPanel();
showScale(data.openingScale);
new ResizeObserver(measureWindow).observe(byId('map'));
