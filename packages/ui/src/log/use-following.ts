import { type RefObject, useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';

/** Scroll positions are rounded to device pixels. */
const END_SLACK_PX = 4;

interface Following {
  readonly isFollowing: boolean;
  readonly setFollowing: (isFollowing: boolean) => void;
}

/** Keeps a scrolling box at its end as it grows, until the user scrolls back; at the end again, it follows again. */
export function useFollowing(box: RefObject<HTMLElement | null>, contentHeightPx: number, atFirst: boolean): Following {
  const [isFollowing, setIsFollowing] = useState(atFirst);
  // A record can arrive between a scroll and the render that it causes.
  const isFollowingNow = useRef(atFirst);
  const setFollowing = useCallback((value: boolean) => setIsFollowing((isFollowingNow.current = value)), []);

  useLayoutEffect(() => {
    if (isFollowingNow.current) box.current?.scrollTo({ top: box.current.scrollHeight });
  }, [box, contentHeightPx, isFollowing]);

  useEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    let lastTop = element.scrollTop;
    const onScroll = (): void => {
      const { scrollTop, scrollHeight, clientHeight } = element;
      if (scrollHeight - clientHeight - scrollTop <= END_SLACK_PX) setFollowing(true);
      else if (scrollTop < lastTop) setFollowing(false);
      lastTop = scrollTop;
    };
    const resizes = new ResizeObserver(() => isFollowingNow.current && element.scrollTo({ top: element.scrollHeight }));
    resizes.observe(element);
    element.addEventListener('scroll', onScroll, { passive: true });
    return () => {
      resizes.disconnect();
      element.removeEventListener('scroll', onScroll);
    };
  }, [box, setFollowing]);

  return { isFollowing, setFollowing };
}
