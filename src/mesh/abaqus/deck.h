/* What a deck defines. Labels and names belong to a scope: an instance, or scope 0, which is the
 * assembly together with all that stands outside it. A part is read anew for each instance, so
 * nodes and elements are numbered from 0 through the whole model. */
#ifndef KERF_MESH_ABAQUS_DECK_H
#define KERF_MESH_ABAQUS_DECK_H

#include "base/warnings.h"
#include "kerf/draft.h"
#include "mesh/abaqus/table.h"
#include "mesh/abaqus/text.h"
#include "mesh/mesh.h"

enum { DECK_MOST_NODES = 9 };

/* The first two are also the kinds of things that have labels. */
typedef enum { DECK_NODES, DECK_ELEMENTS, DECK_FACES, DECK_NODE_SURFACE } deck_set_kind;

/* Only solids become cells. Bars and cohesive elements may still mark sides. */
typedef enum { DECK_SOLID, DECK_BAR, DECK_COHESIVE, DECK_OTHER } deck_family;

/* x -> origin + x[0] axis[0] + x[1] axis[1] + x[2] axis[2] */
typedef struct {
    double origin[3], axis[3][3];
} deck_motion;

typedef struct {
    double given[3]; /* as the deck writes it */
    double at[3];    /* in the assembly */
    int label;
    const deck_line *line;
} deck_node;

typedef struct {
    deck_family family;
    int label, scope, corner_count, node_count;
    int nodes[DECK_MOST_NODES];
    const deck_line *line;
} deck_element;

/* The members are nodes, elements, or faces as DECK_FACE_CODES * element + face, from 0. */
typedef struct {
    deck_set_kind kind;
    const char *name; /* as first spelt */
    int scope;
    int *members, count;
    bool internal, in_surface;
    bool cited; /* somewhere the deck calls it "instance.name" */
    const deck_line *line;
} deck_set;

enum { DECK_FREE_FACES = 4, DECK_FACE_CODES };

/* A run of blocks. */
typedef struct {
    int first, end;
} deck_range;

typedef struct {
    const char *name;
    deck_range part, body; /* the part's blocks, and those inside *Instance */
    deck_motion placement;
    deck_range items[2]; /* its nodes and its elements */
} deck_scope;

typedef struct {
    deck_text text;
    deck_scope *scopes;
    deck_node *nodes;
    deck_element *elements;
    deck_set *sets;
    int scope_count, node_count, element_count, set_count;
    int scope; /* the one being read */
    long long member_count;
    deck_table labels[2], set_names, instances;
    const deck_block *first_other; /* the first *Element that holds no plane solids */
    const char *solid_type;        /* the first, or an axisymmetric one */
    bool axisymmetric;
    kerf_warnings omissions; /* phrases for what is left out */
} deck_model;

/* outline.c: checks the nesting of parts, instances and steps, and lists the scopes. Returns for
 * each block whether it belongs to scope 0. */
const bool *kerf_deck_outline(deck_model *deck);

/* motion.c */
extern const deck_motion kerf_deck_no_motion;
deck_motion kerf_deck_placement(deck_text *text, const deck_block *instance);
deck_motion kerf_deck_system(deck_text *text, const deck_block *system);
void kerf_deck_move(const deck_motion *motion, double position[3]);

/* items.c: *Node, in a local system, and *Element. */
void kerf_deck_read_nodes(deck_model *deck, const deck_block *block, const deck_motion *system);
void kerf_deck_read_elements(deck_model *deck, const deck_block *block);

/* sets.c: *Nset and *Elset, *Surface, and *Rigid Body, whose elements are no longer solids. */
void kerf_deck_read_set(deck_model *deck, const deck_block *block);
void kerf_deck_read_surface(deck_model *deck, const deck_block *block);
void kerf_deck_read_rigid_body(deck_model *deck, const deck_block *block);

/* names.c. A reference is a label or a set's name, which "instance." may precede. Those that find
 * something return its number, or -1; with a line, they then fail there. */
int kerf_deck_find_item(deck_model *deck, deck_set_kind kind, int scope, const char *reference,
                        const deck_line *line);
int kerf_deck_find_set(deck_model *deck, deck_set_kind kind, int scope, const char *reference,
                       const deck_line *line);
int kerf_deck_find_instance(deck_model *deck, const char *name, const deck_line *line);
bool kerf_deck_is_label(const deck_model *deck, const char *reference);

/* The set of that name in the scope being read, which is new if there is none; or -1. */
int kerf_deck_open_set(deck_model *deck, deck_set_kind kind, const char *name,
                       const deck_block *block);

/* Does nothing if the set or the member is -1. */
void kerf_deck_add_member(deck_model *deck, int set, int member);

/* Sorts the members, and drops those that repeat. */
void kerf_deck_tidy_set(deck_set *set);

/* omissions.c: notes a phrase, notes the keywords that are not read, and gives the one warning. */
__attribute__((format(printf, 2, 3))) void kerf_deck_omit(deck_model *deck, const char *format,
                                                          ...);
void kerf_deck_omit_keywords(deck_model *deck);
void kerf_deck_warn(const deck_model *deck, kerf_warnings *warnings, kerf_pool *pool);

/* mesh.c */
kerf_mesh *kerf_deck_build(deck_model *deck, const kerf_read_options *options);

#endif
