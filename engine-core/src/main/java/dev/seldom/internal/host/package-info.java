/** Finds plugins, builds their extensions, and names them when they fail. */
@NullMarked
package dev.seldom.internal.host;

import org.jspecify.annotations.NullMarked;
