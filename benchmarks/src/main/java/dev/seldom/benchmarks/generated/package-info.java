/** An endless supply of small models that no method was tuned for, with their exact answers. */
@NullMarked
package dev.seldom.benchmarks.generated;

import org.jspecify.annotations.NullMarked;
