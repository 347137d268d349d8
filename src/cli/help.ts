export const help = `Switch an app from TanStack Query v5 to Freshet, with no change to its source.

Usage
  freshet-query adopt [folder] [options]
      Writes freshet-shims/, small packages that have TanStack's names and re-export Freshet,
      and points package.json at them. In a workspace it switches every member.
  freshet-query doctor [folder]
      Checks that one core is installed, and no copy of TanStack Query. Exits with 1 if not.

Options of adopt
  --dry-run                 Show the changes, and write nothing
  --undo                    Take the switch back, keeping any edits made since
  --from <source>           Install freshet-query from this version, tarball or git URL
                            (default: what the app has, else what npx ran)
  --package-manager <name>  npm, pnpm or yarn (default: what the project uses)

Other options
  -h, --help                Show this text
  -v, --version             Show the version`
