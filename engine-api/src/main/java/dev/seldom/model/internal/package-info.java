/** Shared by the API and the engine. It may change in any release. */
@NullMarked
package dev.seldom.model.internal;

import org.jspecify.annotations.NullMarked;
