import { serve } from "../environment/serve.js";
import { deliver } from "./mail-delivery.js";

await serve(deliver);
