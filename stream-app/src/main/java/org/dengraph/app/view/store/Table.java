package org.dengraph.app.view.store;

/** The kinds of entries in the store, each as "key: value". Raise {@link ViewStore#LAYOUT} with any change here. */
public enum Table {
    /** Topic, partition: the next offset to read. Without a topic: when the view last read the changelog's end. */
    OFFSET,
    /** Graph: {@link GraphState}. */
    GRAPH,
    /** Graph: the seq and time of the head that its communities have yet to reach; empty between two heads. */
    UNSETTLED,
    /** Graph, seq: the change as it was published. */
    CHANGE,
    /** Graph, actor, close actor: nothing. Each relation stands twice. */
    RELATION,
    /** Graph, actor: its community. */
    CORE,
    /** Graph, community, actor: nothing. */
    MEMBER,
    /** Graph, community: {@link CommunityLife}. */
    COMMUNITY,
    /** Graph, size descending, living community: {@link CommunityLife}. */
    BY_SIZE,
    /** Graph, peak descending, ended community: {@link CommunityLife}. */
    BY_PEAK,
    /** Graph, end descending, ended community: {@link CommunityLife}. */
    BY_END,
    /** Graph, community, time descending: its size. Community 0 stands for the sum of all. */
    SIZE,
    /** Graph, community, time descending, from, to: the ordinal of SPLIT or MERGE. */
    LINK,
    /** Graph, job, time, offset: a dense subgraph as it was published. */
    DENSE,
    /** Graph, job: the time of its latest complete result. */
    JOB;

    /** The community whose size in {@link #SIZE} is the sum of all. */
    public static final long ALL_COMMUNITIES = 0;

    public Key key() {
        return new Key(this);
    }

    public Key key(String graph) {
        return key().graph(graph);
    }
}
