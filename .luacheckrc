std = "lua54"
max_line_length = 100

files["scripts"] = { read_globals = { "kerf" } }
files["tests/data"] = { read_globals = { "kerf" } }
files["tests"] = { std = "+busted" }
-- These files only declare what the C core defines.
files["lua/kerf/meta"] = { unused = false, unused_args = false }
