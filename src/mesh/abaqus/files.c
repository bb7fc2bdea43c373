/* Splits a deck's files into lines and blocks, and follows *Include and input=. */
#include "base/encoding.h"
#include "base/text.h"
#include "mesh/abaqus/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { LARGEST_DECK_GB = 2, DEEPEST = 32, MOST_FILES = 10000 };

typedef struct {
    const char *path;
    struct stat status;
    char *at; /* the next line */
    int number;
} open_file;

/* The files that are being read, each included by the one before. */
typedef struct {
    deck_text *text;
    open_file files[DEEPEST];
    int depth, opened;
    long long bytes;
} loader;

/* Why a file that exists cannot be read, or NULL. */
static const char *obstacle(const loader *self, const struct stat *status)
{
    for (int i = 0; i < self->depth; i++)
        if (self->files[i].status.st_dev == status->st_dev &&
            self->files[i].status.st_ino == status->st_ino)
            return "it includes itself";
    if (!S_ISREG(status->st_mode))
        return "it is not a plain file";
    if (self->depth == DEEPEST || self->opened == MOST_FILES)
        return "the limit is 10000 included files, 32 deep";
    if (self->bytes + status->st_size >= (long long)LARGEST_DECK_GB << 30)
        return "the limit for a deck is 2 GB";
    return NULL;
}

/* Returns why it failed, or NULL. */
static const char *read_bytes(loader *self, open_file *file)
{
    if (stat(file->path, &file->status) != 0)
        return strerror(errno);
    const char *fault = obstacle(self, &file->status);
    FILE *stream = fault ? NULL : fopen(file->path, "rb");
    if (!stream)
        return fault ? fault : strerror(errno);
    const size_t size = (size_t)file->status.st_size;
    file->at = KERF_ARRAY(&self->text->pool, char, size + 1);
    const bool whole = file->at && fread(file->at, 1, size, stream) == size;
    fclose(stream);
    return whole ? NULL : "it ends before its size";
}

/* What cannot be converted stays, to be refused for its zero bytes. */
static void decode(deck_text *text, open_file *file)
{
    deck_line line = {.path = file->path, .number = 1};
    input_bytes bytes = {file->at, (size_t)file->status.st_size};
    if (strncmp(file->at, "\xFF\xFE", 2) == 0 || strncmp(file->at, "\xFE\xFF", 2) == 0)
        kerf_convert_to_utf8(&bytes, "UTF-16", &text->pool, &(kerf_error){0});
    file->at = bytes.at;
    if (strlen(file->at) < bytes.size) {
        for (const char *at = file->at; *at; at++)
            line.number += *at == '\n';
        kerf_deck_fail(text, &line,
                       "there is a zero byte: this is not an Abaqus deck, or it is damaged");
    }
}

/* `cause` is the line that asks for the file, or NULL for the deck itself. */
static void open_next(loader *self, const char *path, const deck_line *cause)
{
    open_file file = {.path = path};
    const char *fault = read_bytes(self, &file);
    if (fault || !file.at) {
        kerf_deck_fail(self->text, cause, "cannot read %.300s: %s", cause ? path : "it", fault);
        return;
    }
    decode(self->text, &file);
    self->bytes += file.status.st_size;
    self->opened++;
    self->files[self->depth++] = file;
}

static char *beside(deck_text *text, const char *neighbour, const char *name)
{
    const char *slash = strrchr(neighbour, '/');
    const int folder = slash && *name != '/' ? (int)(slash - neighbour) + 1 : 0;
    const size_t size = (size_t)folder + strlen(name) + 1;
    char *path = KERF_ARRAY(&text->pool, char, size);
    if (!path)
        return NULL;
    kerf_format(path, size, "%.*s%s", folder, neighbour, name);
    for (char *at = path + folder; *at; at++)
        *at = (char)(*at == '\\' ? '/' : *at);
    return path;
}

/* Abaqus runs in the deck's folder. People also name files from the one that includes them. */
static void include(loader *self, const deck_block *block)
{
    const char *name = kerf_deck_required(self->text, block, "input");
    const char *path = beside(self->text, self->text->path, name);
    struct stat status;
    if (path && stat(path, &status) != 0)
        path = beside(self->text, block->line.path, name);
    if (path && deck_ok(self->text))
        open_next(self, path, &block->line);
}

/* The next line that is neither blank nor a comment; its text is NULL at the end of the file. */
static deck_line next_line(open_file *file)
{
    while (*file->at) {
        char *start = file->at, *end = start + strcspn(start, "\r\n");
        file->at = end + (*end != 0) + (end[0] == '\r' && end[1] == '\n');
        file->number++;
        while (end > start && kerf_deck_blank(end - 1))
            end--;
        *end = 0;
        start += strncmp(start, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        while (kerf_deck_blank(start))
            start += kerf_deck_blank(start);
        if (start[strspn(start, ", \t")] && strncmp(start, "**", 2) != 0)
            return (deck_line){start, file->path, file->number};
    }
    return (deck_line){0};
}

/* A comma at the end of a keyword line continues it, unless data follow. */
static bool is_continued(const char *line, const char *next)
{
    static const char *const flags[] = {"generate", "internal", "unsorted"};
    next += strspn(next, " \t");
    if (line[strlen(line) - 1] != ',' || *next == '*')
        return false;
    for (int i = 0; i < 3; i++)
        if (strcspn(next, ", \t\r\n") == 8 && strncasecmp(next, flags[i], 8) == 0)
            return true;
    return next[strcspn(next, "=\r\n")] == '=';
}

static void join_continuations(deck_text *text, open_file *file, deck_line *line)
{
    char *joined = NULL;
    const char *last = line->text;
    for (size_t length = 0; last && is_continued(last, file->at);) {
        const char *more = next_line(file).text;
        const char *start = length > 0 ? "" : last;
        const size_t added = strlen(start) + (more ? strlen(more) : 0);
        if (!more || !KERF_RESERVE(&text->pool, joined, length + added + 1))
            return;
        kerf_format(joined + length, added + 1, "%s%s", start, more);
        length += added;
        line->text = joined;
        last = more;
    }
}

static void add_block(deck_text *text, deck_block block)
{
    block.first = block.end = text->line_count;
    if (KERF_RESERVE(&text->pool, text->blocks, text->block_count + 1))
        text->blocks[text->block_count++] = block;
}

static void take_keyword(loader *self, deck_line line)
{
    deck_text *text = self->text;
    join_continuations(text, &self->files[self->depth - 1], &line);
    const deck_block block = {.keyword = kerf_deck_keyword(text, &line), .line = line};
    const bool is_include = kerf_deck_is(&block, "include");
    const bool of_mesh = kerf_deck_is(&block, "node") || kerf_deck_is(&block, "element") ||
                         kerf_deck_is(&block, "nset") || kerf_deck_is(&block, "elset");
    if (!is_include)
        add_block(text, block);
    if (is_include || (of_mesh && kerf_deck_parameter(text, &block, "input")))
        include(self, &block);
}

void kerf_deck_load(deck_text *text, const char *source)
{
    loader self = {.text = text};
    text->last_line = (deck_line){"", text->path, 1};
    add_block(text, (deck_block){.keyword = "", .line = text->last_line});
    open_next(&self, source, NULL);
    self.files[0].path = text->path;
    while (self.depth > 0 && deck_ok(text)) {
        const deck_line line = next_line(&self.files[self.depth - 1]);
        if (!line.text) {
            self.depth--;
            continue;
        }
        text->last_line = line;
        if (*line.text == '*') {
            take_keyword(&self, line);
        } else if (KERF_RESERVE(&text->pool, text->lines, text->line_count + 1)) {
            text->lines[text->line_count++] = line;
            text->blocks[text->block_count - 1].end = text->line_count;
        }
    }
}
