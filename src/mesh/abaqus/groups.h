/* From a deck's sets and surfaces to the groups of a draft. */
#ifndef KERF_MESH_ABAQUS_GROUPS_H
#define KERF_MESH_ABAQUS_GROUPS_H

#include "mesh/abaqus/deck.h"

/* The cells as the sets see them. Corner k of cell i, and the side that starts there, is known by
 * the number 4 i + k. */
typedef struct {
    deck_model *deck;
    kerf_draft draft;
    const int *cell_of; /* by element; -1 if it is left out */
    const int *merged;  /* by node: the one that stands for it at a collapsed tip */
    deck_table edges;   /* from two nodes to the first side between them */
    bool *inner;        /* by first side: whether there is a cell on either hand */
    int *head, *next;   /* the corners at each node, as linked lists; all plus one */
    bool *is_middle;    /* by node: whether it lies inside a cell's side */
    int *marks[3];      /* by node, each equal to `stamp` where it is set */
    int stamp;
} deck_cells;

/* What one set stands for: the members of a side, a region and a point, as in a draft's group. */
typedef struct {
    int *members[3], count[3]; /* by kerf_group_kind; two numbers count for each edge */
    int inner_edges;
    int lost_nodes; /* of the body, that none of the three holds */
} deck_meaning;

/* meaning.c: fills in `cells` from its draft, and finds what a set means. */
void kerf_deck_connect(deck_cells *cells);
deck_meaning kerf_deck_meaning(deck_cells *cells, const deck_set *set);

/* groups.c: gives the draft its groups. */
void kerf_deck_groups(deck_cells *cells, const kerf_read_options *options);

#endif
