/** Context: what each agent loads. A {@link dev.strayd.context.Loader} models one agent. This is the one place that follows links, as the agents do, and it only reads. */
@NullMarked
package dev.strayd.context;

import org.jspecify.annotations.NullMarked;
