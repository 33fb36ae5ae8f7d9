/** Fixed-effort splitting. */
@NullMarked
package dev.seldom.splitting.internal.fixedeffort;

import org.jspecify.annotations.NullMarked;
