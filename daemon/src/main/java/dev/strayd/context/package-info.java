/** Works out what each agent loads. It only reads, and unlike the rest of strayd follows links, as agents do. */
@NullMarked
package dev.strayd.context;

import org.jspecify.annotations.NullMarked;
