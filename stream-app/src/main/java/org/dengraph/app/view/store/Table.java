package org.dengraph.app.view.store;

/** The kinds of entries in the store, each as "key: value". The ordinals are stored, so new kinds go at the end. */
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
    JOB,
    /** Graph, actor, its contact: nothing. Each pair stands twice. */
    CONTACT,
    /** Graph, actor, a target that it uses: nothing. */
    USE,
    /** Graph, hub: its users or ties. */
    HUB,
    /** Graph: {@link HistoryState}. */
    HISTORY,
    /** Graph, actor, seq: the change's time and community, and 1 if the actor joined. */
    BY_ACTOR,
    /** Graph, community, seq: {@link MemberEdit}; empty where the community is only named in {@code from}. */
    BY_COMMUNITY,
    /** Graph, community, time descending, seq descending: {@link MemberEdit} in which all its members join. */
    MEMBERS_AT,
    /** Graph, community: the names in {@link #BY_COMMUNITY} since its latest {@link #MEMBERS_AT}. */
    EDITS_SINCE,
    /** Graph, the last seq of some changes: for each community that they resized, the seq, time, id and size. */
    RESIZES,
    /** Graph, time descending, seq descending: the id and size of every living community. */
    SIZES_AT,
    /** Graph, time descending: the last seq of that step. */
    STEP,
    /** Graph, community, actor: nothing. These are the members where the kept history begins. */
    BASE_MEMBER,
    /** Graph, actor, community: nothing. The same by actor. */
    BASE_COMMUNITY,
    /** Graph, community: its size where the kept history begins. */
    BASE_SIZE;

    /** The community whose size in {@link #SIZE} is the sum of all. */
    public static final long ALL_COMMUNITIES = 0;

    public Key key() {
        return new Key(this);
    }

    public Key key(String graph) {
        return key().graph(graph);
    }
}
