// The standard functions that Bidbench uses and Node 20 lacks. The command line starts again on a newer Node,
// but the library has to run in its caller's process. The build loads this file only where it is needed.
import 'core-js/es/iterator/index.js';
import 'core-js/es/map/group-by.js';
import 'core-js/es/object/group-by.js';
import 'core-js/es/promise/with-resolvers.js';
import 'core-js/es/set/index.js';
