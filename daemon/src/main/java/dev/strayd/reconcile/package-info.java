/** The one loop that keeps mirrors and generated files up to date, and the graph of what feeds what. */
@NullMarked
package dev.strayd.reconcile;

import org.jspecify.annotations.NullMarked;
