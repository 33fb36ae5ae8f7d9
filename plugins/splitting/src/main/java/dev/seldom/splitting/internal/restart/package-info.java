/** RESTART: its levels, and the tree of retrials. */
@NullMarked
package dev.seldom.splitting.internal.restart;

import org.jspecify.annotations.NullMarked;
