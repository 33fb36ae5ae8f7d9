/** Pilot runs, which measure how rare each value of an importance function is. */
@NullMarked
package dev.seldom.splitting.internal.pilot;

import org.jspecify.annotations.NullMarked;
