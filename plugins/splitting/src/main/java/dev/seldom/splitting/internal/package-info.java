/** RESTART and fixed-effort splitting. Both choose an importance function by pilot runs. */
@NullMarked
package dev.seldom.splitting.internal;

import org.jspecify.annotations.NullMarked;
