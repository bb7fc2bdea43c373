/* What a deck holds besides its mesh, told in one warning. */
#include "base/text.h"
#include "mesh/abaqus/deck.h"

#include <string.h>
#include <strings.h>

/* The keywords that are read, or that say nothing about the problem. */
static const char *const silent[] = {
    "",         "heading",     "preprint", "part",     "endpart", "assembly", "endassembly",
    "instance", "endinstance", "node",     "element",  "nset",    "elset",    "surface",
    "system",   "restart",     "endstep",  "parameter"};

/* The keywords that follow one with options are taken to be those options. */
static const struct {
    const char *keyword, *phrase;
    bool has_options;
} known[] = {
    {"material", "materials", true},
    {"solidsection", "sections with their thickness", false},
    {"step", "steps with their loads and supports", false},
    {"boundary", "supports", false},
    {"initialconditions", "initial conditions", false},
    {"rigidbody", "rigid bodies", false},
    {"tie", "ties (what they join stays apart)", false},
    {"equation", "constraints (what they join stays apart)", false},
    {"mpc", "constraints (what they join stays apart)", false},
    {"coupling", "couplings", true},
    {"contactpair", "contact", false},
    {"contact", "contact", true},
    {"surfaceinteraction", "contact", true},
    {"enrichment", "enriched (XFEM) cracks", false},
};

enum { MOST_PHRASES = 64, LONGEST_LIST = 600 };

void kerf_deck_omit(deck_model *deck, const char *format, ...)
{
    char phrase[160];
    va_list arguments;
    va_start(arguments, format);
    kerf_vformat(phrase, sizeof phrase, format, arguments);
    va_end(arguments);
    if (deck->omissions.count < MOST_PHRASES)
        kerf_warn(&deck->omissions, &deck->text.pool, "%s", phrase);
}

/* Notes a block's keyword, and returns whether the next may be an option. */
static bool omit_keyword(deck_model *deck, const deck_block *block, bool is_option)
{
    for (size_t k = 0; k < sizeof silent / sizeof *silent; k++)
        if (kerf_deck_is(block, silent[k]))
            return false;
    for (size_t k = 0; k < sizeof known / sizeof *known; k++)
        if (kerf_deck_is(block, known[k].keyword)) {
            kerf_deck_omit(deck, "%s", known[k].phrase);
            return known[k].has_options;
        }
    const size_t length = strcspn(block->line.text, ",");
    if (!is_option)
        kerf_deck_omit(deck, "%.*s", length < 40 ? (int)length : 40, block->line.text);
    return is_option;
}

void kerf_deck_omit_keywords(deck_model *deck)
{
    bool in_step = false, is_option = false;
    for (int i = 0; i < deck->text.block_count; i++) {
        const deck_block *block = &deck->text.blocks[i];
        if (!in_step)
            is_option = omit_keyword(deck, block, is_option);
        in_step = kerf_deck_is(block, "step") || (in_step && !kerf_deck_is(block, "endstep"));
    }
}

/* The value of a problem's `plane` that the elements stand for, or NULL. */
static const char *plane_of(const deck_model *deck)
{
    if (deck->axisymmetric)
        return "axisymmetric";
    if (strncasecmp(deck->solid_type, "CPS", 3) == 0)
        return "stress";
    return strncasecmp(deck->solid_type, "CPE", 3) == 0 ? "strain" : NULL;
}

void kerf_deck_warn(const deck_model *deck, kerf_warnings *warnings, kerf_pool *pool)
{
    const kerf_warnings *phrases = &deck->omissions;
    if (phrases->count == 0 && !deck->axisymmetric)
        return;
    const char *path = deck->text.path, *plane = plane_of(deck);
    kerf_error note;
    kerf_set_error(&note, KERF_OK, "%.200s: only the mesh is read", path);
    const size_t start = strlen(note.message);
    int told = 0;
    for (; told < phrases->count && strlen(note.message) - start < LONGEST_LIST - 160; told++)
        kerf_append_error(&note, "%s%s", told ? "; " : ". Left out: ", phrases->texts[told]);
    kerf_append_error(&note, "%s. State what you need in the script",
                      told < phrases->count ? "; and more" : "");
    if (plane)
        kerf_append_error(&note, ", with plane = \"%s\" for elements %.20s", plane,
                          deck->solid_type);
    kerf_warn(warnings, pool, "%s", note.message);
}
