/** Speed and accuracy benchmarks. {@code benchmarks/run NAME} runs one and prints its table. */
@NullMarked
package dev.seldom.benchmarks;

import org.jspecify.annotations.NullMarked;
