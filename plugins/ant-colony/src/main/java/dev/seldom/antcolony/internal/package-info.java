/** The method {@code ant-colony} of Heegaard and Sandmann (Winter Simulation Conference, 2007). */
@NullMarked
package dev.seldom.antcolony.internal;

import org.jspecify.annotations.NullMarked;
