// Import before any schema: zod otherwise probes for `eval`, which the content security policy reports as a violation.
import { config } from 'zod';

config({ jitless: true });
