/** What goes into a run and what comes out. */
@NullMarked
package dev.seldom.run;

import org.jspecify.annotations.NullMarked;
