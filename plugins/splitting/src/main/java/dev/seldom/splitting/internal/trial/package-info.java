/** What pilots and estimates share: how plain runs answer a question, and how runs are copied. */
@NullMarked
package dev.seldom.splitting.internal.trial;

import org.jspecify.annotations.NullMarked;
