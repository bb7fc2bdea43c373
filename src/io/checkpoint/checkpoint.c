/* A checkpoint's frame: a signature, the version, the parts in order, and a checksum. */
#include "io/checkpoint/checkpoint.h"

#include "mesh/build/pack.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { VERSION = 3, SIGNATURE_SIZE = 8, WORD = 4 };

/* As in PNG, a transfer as text cannot leave these bytes intact. */
static const char signature[SIGNATURE_SIZE + 1] = "\x89KERF\r\n\x1a";

static const kerf_mesh *record_mesh(checkpoint *point)
{
    record *file = &point->file;
    const kerf_mesh *mesh = point->saved ? point->saved->problem->mesh : NULL;
    const uint64_t size = kerf_record_bits(file, mesh ? kerf_mesh_pack(mesh, NULL) : 0, 8);
    kerf_record_expect(file, mesh || size <= file->left);
    unsigned char *bytes = kerf_record_array(file, size, 1);
    if (bytes && mesh)
        kerf_mesh_pack(mesh, bytes);
    kerf_record_bytes(file, bytes, size);
    if (file->failed)
        return NULL;
    mesh = mesh ? kerf_retain(mesh) : kerf_mesh_unpack(bytes, size, file->error);
    kerf_record_note(file, mesh != NULL);
    return mesh;
}

static kerf_solution *record_parts(checkpoint *point)
{
    const kerf_mesh *mesh = record_mesh(point);
    const kerf_problem *problem = mesh ? kerf_checkpoint_problem(point, mesh) : NULL;
    const kerf_space *space = problem ? kerf_checkpoint_space(point, mesh) : NULL;
    kerf_solution *solution = space ? kerf_checkpoint_solution(point, problem, space) : NULL;
    kerf_release(space);
    kerf_release(problem);
    kerf_release(mesh);
    for (int k = 0; k < point->map_count; k++)
        kerf_release(point->maps[k]);
    kerf_pool_free(&point->file.pool);
    return solution;
}

/* Puts the action and the file before the error's message. */
static void name_file(const char *action, const char *path, kerf_error *error)
{
    const kerf_error cause = *error;
    kerf_set_error(error, cause.status == KERF_BAD_INPUT ? KERF_BAD_FILE : cause.status,
                   "cannot %s \"%.400s\": %s", action, path, cause.message);
}

bool kerf_solution_save(const kerf_solution *solution, const char *path, kerf_error *error)
{
    double estimate;
    kerf_output output;
    if (!kerf_solution_error(solution, &estimate, NULL, error) ||
        !kerf_output_open(&output, path, error))
        return false;
    checkpoint point = {
        .file = {.output = &output, .error = error}, .saved = solution, .version = VERSION};
    kerf_record_write(&point.file, signature, SIGNATURE_SIZE);
    kerf_record_bits(&point.file, VERSION, WORD);
    kerf_release(record_parts(&point));
    kerf_record_bits(&point.file, point.file.checksum, WORD);
    if (point.file.failed)
        name_file("write", path, error);
    return kerf_output_close(&output, !point.file.failed, error);
}

static bool check_head(checkpoint *point)
{
    record *file = &point->file;
    char found[SIGNATURE_SIZE] = "";
    const uint64_t size = file->left;
    kerf_record_bytes(file, found, sizeof found);
    const uint64_t version = kerf_record_bits(file, 0, WORD);
    if (memcmp(found, signature, strlen("\x89KERF")) != 0)
        return kerf_fail(file->error, KERF_BAD_FILE,
                         "it is %s; solution:save writes one, and kerf.mesh.read reads meshes",
                         size ? "not a checkpoint" : "empty, and so no checkpoint");
    if (memcmp(found, signature, SIGNATURE_SIZE) != 0 || version == 0 || file->left < WORD)
        return kerf_fail(file->error, KERF_BAD_FILE,
                         "it is damaged: it was cut short, or copied as text");
    if (version > VERSION)
        return kerf_fail(file->error, KERF_BAD_FILE,
                         "its format has version %llu, and this Kerf reads up to %d; unless the "
                         "file is damaged, a newer Kerf reads it",
                         (unsigned long long)version, VERSION);
    point->version = (int)version;
    return (double)size <= KERF_MAX_CHECKPOINT_BYTES ||
           kerf_fail(file->error, KERF_PAST_LIMIT, "it passes the limit of %.0f GB",
                     KERF_MAX_CHECKPOINT_BYTES / 1e9);
}

/* Reads the whole file, so that nothing is built from a damaged one, and returns to the parts. */
static bool check_sum(record *file)
{
    const uint64_t head = SIGNATURE_SIZE + WORD, parts = file->left - WORD;
    uLong sum = 0;
    rewind(file->input);
    for (file->left += head; !file->failed && file->left > WORD;) {
        unsigned char bytes[8192];
        const size_t size = file->left - WORD < sizeof bytes ? file->left - WORD : sizeof bytes;
        kerf_record_bytes(file, bytes, size);
        if (!file->failed && kerf_record_note(file, kerf_may_continue(file->error)))
            sum = crc32_z(sum, bytes, size);
    }
    const uint64_t expected = kerf_record_bits(file, 0, WORD);
    file->left = parts;
    return kerf_record_expect(file, fseek(file->input, (long)head, SEEK_SET) == 0) &&
           (sum == expected || kerf_fail(file->error, KERF_BAD_FILE,
                                         "it is damaged or cut short: its checksum is wrong"));
}

/* Only a plain file will do, since it is read twice. A pipe must not even be waited for. */
static bool open_input(record *file, const char *path)
{
    struct stat status;
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0 && errno == ENOENT)
        return kerf_fail(file->error, KERF_BAD_FILE, "there is no such file");
    if (descriptor < 0)
        return kerf_fail(file->error, KERF_BAD_FILE, "%s", strerror(errno));
    const bool plain = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    file->input = plain ? fdopen(descriptor, "rb") : NULL;
    file->left = plain ? (uint64_t)status.st_size : 0;
    if (file->input)
        return true;
    close(descriptor);
    return plain ? kerf_out_of_memory(file->error)
                 : kerf_fail(file->error, KERF_BAD_FILE, "it is a folder, a pipe or a device");
}

kerf_solution *kerf_solution_load(const char *path, kerf_function_source *source, void *context,
                                  kerf_error *error)
{
    checkpoint point = {.file.error = error, .source = source, .context = context};
    record *file = &point.file;
    kerf_solution *solution = open_input(file, path) && check_head(&point) && check_sum(file)
                                  ? record_parts(&point)
                                  : NULL;
    solution = kerf_object_or_null(solution, solution && kerf_record_expect(file, file->left == 0));
    if (file->input)
        fclose(file->input);
    if (!solution)
        name_file("load", path, error);
    return solution;
}
