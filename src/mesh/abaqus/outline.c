/* The outline of a deck: that it is one, that it is whole, and which blocks each instance has. */
#include "mesh/abaqus/deck.h"

typedef enum { PART, ASSEMBLY, INSTANCE, STEP, LEVELS } level;

static const struct {
    const char *opening, *closing, *title;
} levels[LEVELS] = {{"part", "endpart", "Part"},
                    {"assembly", "endassembly", "Assembly"},
                    {"instance", "endinstance", "Instance"},
                    {"step", "endstep", "Step"}};

typedef struct {
    const char *name;
    deck_range blocks;
    bool used;
} deck_part;

typedef struct {
    deck_model *deck;
    int open[LEVELS]; /* the block that opened each level, or 0 */
    deck_part *parts;
    int part_count;
    deck_table part_names;
    bool has_assembly;
} outliner;

static const deck_block *first_block(const deck_text *text, const char *keyword)
{
    for (int i = 0; i < text->block_count; i++)
        if (kerf_deck_is(&text->blocks[i], keyword))
            return &text->blocks[i];
    return NULL;
}

static void refuse_generators(deck_text *text)
{
    static const char *const refused[][2] = {
        {"ngen", "Ngen"},   {"nfill", "Nfill"},   {"ncopy", "Ncopy"},  {"nmap", "Nmap"},
        {"elgen", "Elgen"}, {"elcopy", "Elcopy"}, {"import", "Import"}};
    for (int i = 0; i < text->block_count; i++)
        for (size_t k = 0; k < sizeof refused / sizeof *refused; k++)
            if (kerf_deck_is(&text->blocks[i], refused[k][0]))
                kerf_deck_fail(text, &text->blocks[i].line,
                               "Kerf does not read *%s; list every node and element, as "
                               "Abaqus/CAE does when it writes the model again",
                               refused[k][1]);
}

static void refuse_other_programs(deck_text *text)
{
    const deck_line *first = text->blocks[0].end > 0 ? &text->lines[0]
                             : text->block_count > 1 ? &text->blocks[1].line
                                                     : NULL;
    const bool has_nodes = first_block(text, "node"), is_dyna = first_block(text, "keyword");
    if (!first)
        kerf_deck_fail(
            text, &text->last_line,
            "the file is empty but for comments: it is cut short, or not an Abaqus deck");
    else if (is_dyna || !(has_nodes || first_block(text, "heading") || first_block(text, "part")))
        kerf_deck_fail(text, first,
                       "this is not an Abaqus deck with *Node and *Element: it starts with "
                       "\"%.40s\"; other programs also call their files .inp",
                       first->text);
}

static void add_part(outliner *self, deck_range blocks)
{
    deck_text *text = &self->deck->text;
    const deck_block *block = &text->blocks[blocks.first - 1];
    const char *name = kerf_deck_required(text, block, "name");
    if (!KERF_RESERVE(&text->pool, self->parts, self->part_count + 1))
        return;
    if (kerf_deck_enter(&self->part_names, &text->pool, kerf_deck_name_key(0, name),
                        self->part_count) != self->part_count)
        kerf_deck_fail(text, &block->line, "the part \"%.80s\" is defined twice", name);
    self->parts[self->part_count++] = (deck_part){name, blocks, false};
}

static void add_scope(deck_model *deck, deck_scope scope)
{
    if (KERF_RESERVE(&deck->text.pool, deck->scopes, deck->scope_count + 1))
        deck->scopes[deck->scope_count++] = scope;
}

static void add_instance(outliner *self, deck_range body)
{
    deck_model *deck = self->deck;
    deck_text *text = &deck->text;
    const deck_block *block = &text->blocks[body.first - 1];
    const char *name = kerf_deck_required(text, block, "name");
    const char *part_name = kerf_deck_required(text, block, "part");
    const int part = kerf_deck_find(&self->part_names, kerf_deck_name_key(0, part_name));
    if (part < 0 || !self->parts) {
        kerf_deck_fail(text, &block->line, "there is no part \"%.80s\"", part_name);
        return;
    }
    if (kerf_deck_enter(&deck->instances, &text->pool, kerf_deck_name_key(0, name),
                        deck->scope_count) != deck->scope_count)
        kerf_deck_fail(text, &block->line, "the instance \"%.80s\" is defined twice", name);
    self->parts[part].used = true;
    add_scope(deck, (deck_scope){.name = name,
                                 .part = self->parts[part].blocks,
                                 .body = body,
                                 .placement = kerf_deck_placement(text, block)});
}

/* Fails at `line` if a level is open, other than `allowed`. */
static void require_closed(outliner *self, level allowed, const deck_line *line, const char *cause)
{
    deck_text *text = &self->deck->text;
    for (int k = LEVELS - 1; k >= 0; k--)
        if (self->open[k] && k != (int)allowed)
            kerf_deck_fail(text, line, "%sthe *%s of line %d has no *End %s", cause,
                           levels[k].title, text->blocks[self->open[k]].line.number,
                           levels[k].title);
}

static void close_level(outliner *self, level kind, int index)
{
    deck_text *text = &self->deck->text;
    const deck_line *line = &text->blocks[index].line;
    const deck_range inside = {self->open[kind] + 1, index};
    if (!self->open[kind]) {
        kerf_deck_fail(text, line, "there is no *%s to end", levels[kind].title);
        return;
    }
    self->open[kind] = 0;
    require_closed(self, kind == INSTANCE ? ASSEMBLY : LEVELS, line, "");
    if (kind == PART)
        add_part(self, inside);
    else if (kind == INSTANCE)
        add_instance(self, inside);
}

static void follow_block(outliner *self, int index)
{
    const deck_block *block = &self->deck->text.blocks[index];
    for (level kind = PART; kind < LEVELS; kind++)
        if (kerf_deck_is(block, levels[kind].opening)) {
            require_closed(self, kind == INSTANCE ? ASSEMBLY : LEVELS, &block->line, "");
            self->open[kind] = index;
            self->has_assembly = self->has_assembly || kind == ASSEMBLY || kind == INSTANCE;
        } else if (kerf_deck_is(block, levels[kind].closing)) {
            close_level(self, kind, index);
        }
}

/* A single part needs no assembly to say where it is. */
static void take_unused_parts(outliner *self)
{
    deck_model *deck = self->deck;
    if (!self->has_assembly && self->part_count > 1)
        kerf_deck_fail(&deck->text, &deck->text.last_line,
                       "the deck has parts but no *Assembly to place them: it may be cut short");
    for (int i = 0; i < self->part_count; i++) {
        const deck_part *part = &self->parts[i];
        if (!self->has_assembly) {
            kerf_deck_enter(&deck->instances, &deck->text.pool, kerf_deck_name_key(0, part->name),
                            deck->scope_count);
            add_scope(deck, (deck_scope){.name = part->name,
                                         .part = part->blocks,
                                         .placement = kerf_deck_no_motion});
        } else if (!part->used) {
            kerf_deck_omit(deck, "the part \"%.40s\", which has no instance", part->name);
        }
    }
}

static void require_mesh(deck_text *text)
{
    static const char *const need_data[] = {"node", "element", "nset", "elset", "surface", ""};
    const deck_block *last = &text->blocks[text->block_count - 1];
    for (size_t i = 0; i < sizeof need_data / sizeof *need_data; i++)
        if (kerf_deck_is(last, need_data[i]) && last->first == last->end)
            kerf_deck_fail(text, &last->line, "the deck is cut short: no data follow this line");
    if (!first_block(text, "element"))
        kerf_deck_fail(text, &text->last_line,
                       "the deck ends with no *Element: it is cut short, was written before "
                       "meshing, or is not an Abaqus deck");
}

const bool *kerf_deck_outline(deck_model *deck)
{
    deck_text *text = &deck->text;
    outliner self = {.deck = deck};
    bool *outermost = KERF_ARRAY(&text->pool, bool, text->block_count);
    refuse_other_programs(text);
    refuse_generators(text);
    add_scope(
        deck,
        (deck_scope){.name = "", .body = {0, text->block_count}, .placement = kerf_deck_no_motion});
    for (int i = 0; outermost && i < text->block_count && deck_ok(text); i++) {
        follow_block(&self, i);
        outermost[i] = !self.open[PART] && !self.open[INSTANCE];
    }
    require_closed(&self, LEVELS, &text->last_line, "the deck is cut short: ");
    require_mesh(text);
    take_unused_parts(&self);
    return outermost;
}
