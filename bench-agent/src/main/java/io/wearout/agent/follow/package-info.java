/** Follows a test's logs while the bench writes them. It polls, which works on every system and on network shares. */
@NullMarked
package io.wearout.agent.follow;

import org.jspecify.annotations.NullMarked;
