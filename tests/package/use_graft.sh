#!/usr/bin/env bash
# use_graft.sh WAY SOURCE_DIR BUILD_DIR: builds and runs the consumer outside the checkout.
set -euo pipefail
way=$1 source=$2 build=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$source/tests/package/consumer" "$scratch"
cd "$scratch"

skip() { echo "skipped: $1"; exit 77; }
refuse() { echo "$1"; exit 1; }
install_graft() { cmake --install "$build" --prefix "$scratch/prefix" >/dev/null; }
configure_consumer() { cmake -S consumer -B b -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@" >/dev/null; }
build_consumer() {
  configure_consumer "$@"
  cmake --build b -j 1
  for program in my_theory all_libraries cadical_host ccadical_host; do b/$program; done
}
build_with_pkg_config() {
  PKG_CONFIG_PATH=$(dirname "$(find prefix -name graft.pc)")
  export PKG_CONFIG_PATH
  read -ra flags <<<"$CXXFLAGS $(pkg-config --cflags --libs --static graft)"
  "$CXX" -std=c++20 consumer/all_libraries.cpp "${flags[@]}" -o all_libraries

  read -ra flags <<<"$CFLAGS $(pkg-config --cflags --libs graft-cadical)"
  local strict=(-Wall -Wextra -Wpedantic -Werror)
  "$CXX" -std=c++17 "${strict[@]}" -Wno-overloaded-virtual consumer/cadical_host.cpp "${flags[@]}" -o cadical_host
  "$CC" -std=c99 "${strict[@]}" consumer/ccadical_host.c "${flags[@]}" -o ccadical_host
  for program in all_libraries cadical_host ccadical_host; do LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. ./$program; done
  if pkg-config --cflags --libs --static graft | grep -E 'graft[-_]cadical'; then refuse "graft.pc has the drop-in"; fi
}

case $way in
  find_package)
    install_graft
    [[ $(find prefix -type f -name 'libgraft*' | wc -l) -eq 4 ]] || refuse "there are not four libraries"
    build_consumer -DCMAKE_PREFIX_PATH="$scratch/prefix"
    for program in graft graft-smt graft-prove; do "prefix/bin/$program" --version; done
    ;;
  pkg_config)
    install_graft
    build_with_pkg_config
    ;;
  # The working tree stands in for a download. Only the core is built, as the rest is in the other ways.
  fetch_content)
    unset CFLAGS CXXFLAGS
    configure_consumer -DGRAFT_URL="file://$source" -DGRAFT_TAG=HEAD -DFETCHCONTENT_SOURCE_DIR_GRAFT="$source"
    cmake --build b -j 1 --target my_theory
    b/my_theory
    if grep -E '"command": .*/graft-build/(tests|examples|programs|bench)/' b/compile_commands.json; then
      refuse "more than the libraries would be built"
    fi
    if grep '"command": .*consumer/all_libraries.cpp' b/compile_commands.json | grep -E ' -(W|f|O|D)|hosts/cadical'; then
      refuse "flags leak into the consumer"
    fi
    ;;
  deb)
    command -v dpkg-shlibdeps >/dev/null || skip "this is not Debian"
    cpack --config "$build/CPackConfig.cmake" -B "$scratch" >/dev/null
    dpkg-deb --extract graft_*.deb root
    build_consumer -DCMAKE_PREFIX_PATH="$scratch/root/usr"
    root/usr/bin/graft --version
    ;;
  headers)
    install_graft
    find prefix/include -type f -print0 | xargs -0 -n 1 "$CXX" -std=c++20 -Iprefix/include -fsyntax-only -x c++
    find prefix/include -name '*.h' -print0 | xargs -0 -n 1 "$CXX" -std=c99 -Iprefix/include -fsyntax-only -x c
    find prefix/include/graft-cadical -type f -print0 | xargs -0 -n 1 \
      "$CXX" -std=c++17 -Iprefix/include/graft-cadical -fsyntax-only -x c++
    if find prefix/include -mindepth 1 -maxdepth 1 ! -name 'graft*' | grep .; then refuse "a header could shadow another project's"; fi
    ;;
  *) refuse "unknown way $way" ;;
esac
