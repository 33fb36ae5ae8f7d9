/**
 * What release 0.1.0 took the fingerprint of. It hashed the serial form of a model's Java objects,
 * with their class names, and a hash cannot be read back. So a built-in object that has changed
 * since rebuilds that form, and the checkpoints of that release are recognised exactly as before.
 */
@NullMarked
package dev.seldom.toolkit.internal.format1;

import org.jspecify.annotations.NullMarked;
