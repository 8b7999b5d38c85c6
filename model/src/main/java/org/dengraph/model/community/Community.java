package org.dengraph.model.community;

import java.util.List;

/**
 * A connected set of cores, and every actor close to one of them.
 *
 * @param id its lasting id
 * @param cores in code point order
 * @param members the cores and the borders, in code point order
 */
public record Community(long id, List<String> cores, List<String> members) {}
