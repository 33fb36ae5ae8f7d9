/** Holds a sampler's answer against evidence from outside its sample. */
@NullMarked
package dev.seldom.internal.audit;

import org.jspecify.annotations.NullMarked;
