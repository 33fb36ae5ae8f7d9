/** Model files, for readers of other formats that translate into them. */
@NullMarked
package dev.seldom.modelfile;

import org.jspecify.annotations.NullMarked;
