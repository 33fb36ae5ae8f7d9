/**
 * RESTART and fixed-effort splitting. Both take their importance function and its levels from a
 * {@link dev.seldom.splitting.internal.Surveyor}.
 */
@NullMarked
package dev.seldom.splitting.internal;

import org.jspecify.annotations.NullMarked;
