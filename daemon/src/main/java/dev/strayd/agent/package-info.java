/** What describes any coding agent: where it reads, and what is generated for it. No particular agent is named here. */
@NullMarked
package dev.strayd.agent;

import org.jspecify.annotations.NullMarked;
