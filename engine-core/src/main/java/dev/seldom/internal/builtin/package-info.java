/** The extensions that come with the engine. They use the plugin API alone. */
@NullMarked
package dev.seldom.internal.builtin;

import org.jspecify.annotations.NullMarked;
