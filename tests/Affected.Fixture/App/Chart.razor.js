import { blink } from "./Badge.razor.js";

blink();
